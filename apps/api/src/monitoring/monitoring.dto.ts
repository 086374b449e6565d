import { ApiProperty } from '@nestjs/swagger';

export class Health {
  @ApiProperty()
  status!: 'ok';
}
