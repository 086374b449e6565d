import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';

export class Health {
  @ApiProperty()
  status!: 'ok';

  @ApiPropertyOptional({ description: 'True while Redis has no room for new plans.' })
  full?: boolean;
}
